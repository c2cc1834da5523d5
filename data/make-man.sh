#!/bin/sh
# make-man.sh CLI: prints the man page of the command line, from its own help.
set -eu
export LC_ALL=C.UTF-8 LANGUAGE=en

cat <<'HEAD'
.TH MELOGRAPH-CLI 1 "" Melograph "User Commands"
.SH NAME
melograph\-cli \- analyse and resynthesise the melody of speech
.SH SYNOPSIS
.B melograph\-cli
.I COMMAND
.RI [ OPTION ...]
.IR FILE ...
.SH DESCRIPTION
Results go to standard output, and messages to standard error.
An output that exists is replaced only with
.BR \-\-force .
.SH COMMANDS
HEAD

for command in $("$1" --help | awk '/^  [a-z]/ { print $1 }'); do
  echo ".SS $command"
  "$1" "$command" --help | sed -E '
    /^(Usage:|Help Options:|Application Options:)$/d
    s/^$/.PP/
    /--help/d
    s/\\/\\e/g
    s/…/.../g
    s/^ +(-[^ ]*( -[^ ]*)?) +/.TP\
.B \1\
/
    s/^ +(melograph.*)/.PP\
.B \1\
.PP/
    s/-/\\-/g'
done

cat <<'FOOT'
.SH EXIT STATUS
0; 1 if an input failed; 2 for a wrong call.
.SH SEE ALSO
.BR melograph (1)
FOOT
