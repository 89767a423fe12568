// Prints the journey for a file, or says what is wrong with it.
import { readFileSync } from "node:fs";
import { StartrainError, solve } from "startrain";

try {
  const journey = solve(readFileSync(process.argv[2]));
  console.log(`answer: ${journey?.cost ?? -1}`);
  console.log(["trains:", ...(journey?.trains ?? [])].join(" "));
} catch (error) {
  if (!(error instanceof StartrainError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
