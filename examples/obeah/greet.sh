#!/bin/sh
# Once installed, it reads its settings from the file beside it.
if [ -f "$0.conf" ]; then
  { read -r GREETING; read -r STYLE; } < "$0.conf"
fi

message="$GREETING, ${1:-world}"
if [ "$STYLE" = loud ]; then
  printf '%s!\n' "$message" | tr '[:lower:]' '[:upper:]'
else
  printf '%s.\n' "$message"
fi
