# shellcheck shell=bash
# Sourced, in the project's root, by the scripts that compare an example with the host's answers.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# A blank TEXT, as from a page that has changed, would be found in any output.
need_text() { [[ $1 == *[![:space:]]* && $# -gt 1 ]] || fail "no text, or no command, in: $*"; }

# expect TEXT COMMAND...: it succeeds, and prints each line of TEXT. The output is left in $said.
expect() {
  need_text "$@"
  said=$("${@:2}") || fail "${*:2} printed: $said"
  if grep -vxFf <(echo "$said") <<<"$1" >/dev/null; then
    fail "${*:2} printed ${said:0:300}, not ${1:0:300}"
  fi
  echo "ok: ${*:2}"
}

# refuse TEXT COMMAND...: it fails, and says TEXT.
refuse() {
  need_text "$@"
  if said=$("${@:2}" 2>&1) || [[ $said != *"$1"* ]]; then fail "${*:2} did not say '$1': $said"; fi
  echo "refused: ${*:2}"
}

# snippet LANGUAGE PAGE [N]: the page's first block of code in that language, or its Nth.
snippet() {
  local block
  block=$(awk -v fence="\`\`\`$1" -v wanted="${3:-1}" \
    'inside && /^```/ { exit } inside; $0 == fence && ++seen == wanted { inside = 1 }' "$2")
  [[ $block == *[![:space:]]* ]] || fail "$2 lacks its $1 block number ${3:-1}"
  printf '%s\n' "$block"
}

# The controls of those three.
must_fail() { if ("$@") &>/dev/null; then fail "this was accepted: $*"; fi; }
must_fail expect "answer: 1" echo "answer: 2"
must_fail expect "" true
must_fail refuse no echo no
must_fail refuse no false
must_fail refuse "" false
must_fail snippet no-such-language README.md
must_fail snippet sh README.md 99

# In a directory of its own, since the tests may be building meanwhile.
cargo build --quiet --target-dir target/host --features cli --bin startrain --example generate
startrain=$PWD/target/host/debug/startrain
# shellcheck disable=SC2034 # The C header and the npm package must repeat it.
version=$("$startrain" --version | cut -d' ' -f2)

# generate SHAPE-SIZE...: writes each instance to $work, under that name.
generate() {
  local instance
  for instance in "$@"; do
    target/host/debug/examples/generate "${instance%-*}" "${instance##*-}" >"$work/$instance"
  done
}

# generate_full: writes $work/full, which has 100,000 each of planets, trains and meals.
generate_full() {
  "$startrain" generate relay 100000 -n 100000 -m 100000 -w 100000 >"$work/full"
  [[ $(head -1 "$work/full") == "100000 100000 100000" && $(cost full) != -1 ]] ||
    fail "the full-size instance is smaller, or has no journey"
}

printf '1 0 0\n5\n' >"$work/empty"
printf '2 0 1\n5 5\n1 2\n' >"$work/unreachable"
printf '2 1 0\n5 5\n0 1 2 x 4\n' >"$work/broken"

# The host's answers for an instance in $work, with any options of `startrain solve`.
cost() { "$startrain" solve "$work/$1" "${@:2}"; }
trains() { cost "$@" --json | sed -E 's/.*"trains": \[([^]]*)\].*/\1/; s/,//g'; }
journey() { printf 'answer: %s\ntrains: %s\n' "$(cost "$@")" "$(trains "$@")" | sed 's/ $//'; }
