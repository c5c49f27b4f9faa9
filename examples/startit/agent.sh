#!/bin/sh
# Stands in for an agent: shows its arguments, then runs until it is stopped.
name=$1
shift
for argument do echo "$name got: $argument"; done
while :; do
  echo "$(date +%T) $name is alive"
  sleep "${PAUSE:-5}"
done
