const { solve } = require("startrain");

console.log(solve("1 0 1  7  1 2").cost); // 7
