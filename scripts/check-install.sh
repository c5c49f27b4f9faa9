#!/bin/sh
# Installs panel as a stranger would, from a tarball and from git, and runs a job with each. Git gives the last commit.
set -eu
repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Compilers that only fail, ahead of any real ones.
mkdir "$work/no-compiler" "$work/a project"
for tool in cc c++ gcc g++ clang clang++ node-gyp; do
  printf '#!/bin/sh\nexit 1\n' >"$work/no-compiler/$tool"
  chmod +x "$work/no-compiler/$tool"
done
PATH=$work/no-compiler:$PATH
printf '[button Hello]\nrun = test -t 1 && echo on a terminal\n' >"$work/a project/panel.cfg"

check() {
  name=$1
  shift
  cd "$work/a project"
  npm install --global --prefix "$work/$name" --prefer-offline --loglevel=error "$@" >/dev/null
  XDG_STATE_HOME=$work/$name/state "$work/$name/bin/panel" start --wait Hello >/dev/null
  said=$(XDG_STATE_HOME=$work/$name/state "$work/$name/bin/panel" logs Hello)
  [ "$said" = "on a terminal" ] || { echo "from $name: the job said \"$said\"" >&2; exit 1; }
  [ -f "$work/$name/lib/node_modules/panel/man/panel.1" ] || { echo "from $name: no man page" >&2; exit 1; }
  echo "installs from $name"
}

(cd "$repository" && npm pack --loglevel=error --pack-destination "$work" >/dev/null)
check tarball "$work"/panel-*.tgz
check git --install-links "git+file://$repository"
