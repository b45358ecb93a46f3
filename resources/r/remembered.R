# Simulated trials ask for the same weights and integrals again and again, so each is worked out once.
remembered <- function(f) {
  known <- new.env()
  function(...) {
    key <- paste(c("at", signif(c(...), 12)), collapse = " ")
    if (is.null(known[[key]])) known[[key]] <- f(...)
    known[[key]]
  }
}
