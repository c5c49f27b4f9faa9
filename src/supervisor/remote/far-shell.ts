import { FAR_PROCESSES } from './far-processes.ts';

/** Starts each line that the far shell reports. Whatever else arrives is the chatter of a login script. */
export const REPORT = 'panel-report';

/** What the login shell is asked to run. It means the same to sh, csh and fish. */
export const FAR_SHELL_COMMAND = `exec /bin/sh -c 'echo; echo ${REPORT} shell hello; exec /bin/sh'`;

/**
 * The program of the shell that looks after one connection's jobs. It reads commands from the connection's input, and
 * when that ends it stops what is left and removes its folder. The folder holds pipes and flags, never a value.
 *
 * - `open ID BEAT_SECONDS MOST_MISSED_BEATS` reports `shell folder PATH` or `shell no-folder`.
 * - `offer ID STOP_SIGNAL STOP_SECONDS SCRIPT` reports `ID offered`. Once a session has fetched the script, there follow
 *   `ID started`, `ID status N` and `ID ended DAEMONS`, or else `ID refused WHY`.
 * - `signal_job ID SIGNAL`, `stop_job ID SIGNAL`, `kill_job ID` and `beat` report nothing.
 */
export const FAR_SHELL = String.raw`{
exec 2>/dev/null
trap '' HUP PIPE
${FAR_PROCESSES}
report() { echo "${REPORT} $*"; }
nap() { sleep 0.05 || sleep 1; }
# Where printf is a program, its arguments would show in ps.
case $(command -v printf) in
  /*) emit() { print -r -- "$1"; } ;;
  *) emit() { printf '%s\n' "$1"; } ;;
esac

open() {
  for base in "$TMPDIR" /tmp "$HOME"; do
    case $base in '' | [!/]* | *[!A-Za-z0-9_./-]*) continue ;; esac
    folder=$base/panel-$1
    mkdir -m 700 "$folder" && cd "$folder" || continue
    trap close EXIT
    trap exit TERM
    watch_beats "$2" "$3" &
    report shell folder "$folder"
    return
  done
  report shell no-folder
}

beat() { true >beat; }

# Writing makes sshd notice a peer that has gone, even where no beats are expected.
watch_beats() {
  missed=0
  while sleep "$1" >/dev/null && [ -d "$folder" ]; do
    echo
    if [ -e beat ]; then rm -f beat; missed=0; else missed=$((missed + 1)); fi
    [ "$2" -eq 0 ] || [ $missed -lt "$2" ] || close
  done
}

offer() {
  mkfifo "$1.script" "$1.reports" "$1.hold" || { report "$1" refused no-pipe; return; }
  follow "$@" &
  report "$1" offered
}

# The keeper waits for a line on its hold before it starts the command, and for the hold's end before it leaves.
follow() {
  emit "$4" >"$1.script"
  exec 4<"$1.reports" 5>"$1.hold"
  read -r keeper <&4
  case $keeper in '' | *[!0-9]*) report "$1" refused "$keeper"; return ;; esac
  echo "$keeper $2 $3" >"$1.job"
  if [ ! -e "$1.stopped" ]; then report "$1" started; echo >&5; read -r status <&4; fi
  true >"$1.exited"
  report "$1" status $status
  outlast "$1"
  while [ -e "$1.stopping" ]; do nap; done
  [ -z "$left" ] || left=$(members "$1" $keeper all)
  rm -f "$1".*
  report "$1" ended $left
}

outlast() {
  looks=0 grace=3
  while left=$(members "$1" $keeper all); [ -n "$left" ] && [ $grace -gt 0 ] && [ ! -e "$1.stopped" ]; do
    if [ -n "$(members "$1" $keeper session)" ]; then grace=3; else grace=$((grace - 1)); fi
    looks=$((looks + 1))
    if [ $looks -lt 20 ]; then nap; else sleep 1; fi
  done
}

# A signal to the group also reaches a child forked since the table was read.
signal_job() {
  read -r keeper _ <"$1.job" || return
  strays=$(members "$1" $keeper strays)
  kill -s "$2" -- -$keeper || strays=$(members "$1" $keeper all)
  kill -s "$2" $strays
}

stop_job() {
  [ -e "$1.stopped" ] && return
  true >"$1.stopping"
  true >"$1.stopped"
  { see_out "$1" "$2"; rm -f "$1.stopping"; } &
}

kill_job() { true >"$1.kill"; stop_job "$1" KILL; }

see_out() {
  read -r keeper _ <"$1.job" || return
  first=$2
  while alive=$(members "$1" $keeper all); [ -n "$alive" ] || [ ! -e "$1.exited" -a -e "$1.job" ]; do
    if [ -z "$alive" ]; then :
    elif [ -n "$first" -a "$first" != KILL ]; then
      signal_job "$1" "$first"
      kill -s CONT $alive
      first=
    elif [ -e "$1.kill" -o "$first" = KILL ]; then
      killed=
      for pid in $alive; do kill -s KILL $pid && killed=yes; done
      # What belongs to another user (sudo) cannot be killed, and must not be waited for for ever.
      [ -n "$killed" ] || [ "$alive" != "$spared" ] || return
      spared=$alive
    fi
    nap
  done
}

close() {
  trap - EXIT
  exec >/dev/null
  for file in *.job; do
    read -r _ first seconds <"$file" || continue
    id=$(basename "$file" .job)
    stop_job "$id" "$first"
    { sleep "$seconds"; true >"$id.kill"; } &
  done
  while set -- *.stopping; [ -e "$1" ]; do nap; done
  cd / && rm -rf "$folder"
  kill -s KILL -- -$$ || kill -s KILL $$
}
}`;
