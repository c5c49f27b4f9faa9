# Greets the world, and says which build this is.
greet() { bold "${1:-Hello}, world! ($mode build)"; }
