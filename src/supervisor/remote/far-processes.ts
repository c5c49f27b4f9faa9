import { MARKER_VARIABLE } from '../process/marker.ts';

/**
 * Shell functions for the far side. `members ID KEEPER WHICH` prints the pids of a job, found as ProcessTree finds
 * them here. WHICH is `all`, `session` (still in the keeper's) or `strays` (outside the keeper's group).
 *
 * A table has a line `PID PARENT GROUP SESSION BIRTH` for each live process, and a line `PID` for each with the
 * marker. What has been found is noted in the file `ID.known`, where BIRTH tells it from a later process with its pid.
 */
export const FAR_PROCESSES = String.raw`
table_from_proc() {
  grep -lF "${MARKER_VARIABLE}=$1" /proc/[0-9]*/environ | cut -d/ -f3
  cat /proc/[0-9]*/stat | awk '{ pid = $1; if (sub(/.*\) /, "") && $1 != "Z") print pid, $2, $3, $4, $20 }'
}

table_from_ps() {
  if [ "$(uname)" = Darwin ]; then flags=-wwE; else flags=wwe; fi
  columns='-A -o pid= -o ppid= -o pgid= -o tty='
  { ps $flags $columns -o stat= -o args= || ps $columns -o pcpu= -o args=; } | awk -v id="$1" '
    $5 ~ /^Z/ || /<defunct>/ { next }
    index($0, "${MARKER_VARIABLE}=" id) { print $1 }
    { print $1, $2, $3, ($4 ~ /^[?-]/ ? $3 : $4), $3 }'
}

if [ -r /proc/self/stat ]; then table=table_from_proc; else table=table_from_ps; fi

members() {
  $table "$1" | awk -v keeper="$2" -v which="$3" -v notes="$1.known" '
    BEGIN { found[keeper] = 1; while ((getline line < notes) > 0) known[line] = 1; close(notes) }
    NF == 1 { found[$1] = 1 }
    NF == 5 { parent[$1] = $2; group[$1] = $3; session[$1] = $4; identity[$1] = $1 " " $5 }
    NF == 5 && (identity[$1] in known) { found[$1] = 1 }
    END {
      for (pid = keeper; (pid in parent) && !(pid in above); pid = parent[pid]) above[pid] = 1
      do {
        grew = 0
        for (pid in parent) {
          if (!(pid in found) && !(parent[pid] in found) && !(session[pid] in sessions)) continue
          if ((pid in seen) || ((pid in above) && pid != keeper)) continue
          found[pid] = seen[pid] = sessions[session[pid]] = grew = 1
        }
      } while (grew)
      for (pid in seen) {
        if (pid == keeper || (which == "session" && session[pid] != session[keeper])) continue
        if (which != "strays" || group[pid] != keeper) printf "%s ", pid
      }
      for (pid in seen) if (!(identity[pid] in known)) print identity[pid] >> notes
    }'
}
`;
