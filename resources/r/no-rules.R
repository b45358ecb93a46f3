# This design has no further rules.
ruled <- function(...) FALSE
