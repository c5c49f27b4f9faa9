# Where the program starts.
greet "$@"
