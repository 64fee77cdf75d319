# Runs the calls of `mklookup check` in the current folder.
#
# The file `calls` holds words that each end in a NUL. A call is a number N, the folder of its
# backend, a count, and that many words for `lu -p`. It leaves N.out, N.err and, if it succeeds, N.ok.

source ./runtime/lookup.plugin.zsh || exit
[[ ! -r calls ]] || set -- "${(@0)$(<calls)}"
while (( $# > 3 )); do
  ( fpath=( $PWD/$2 $fpath ); lu -p "${(@)argv[4,$3+3]}" ) >$1.out 2>$1.err && : >$1.ok
  shift $(( $3 + 3 ))
done
