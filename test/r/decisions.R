# For each job: the state of the trial after each of its looks, by the job's program.
options(warn = 2, warnPartialMatchDollar = TRUE)
invisible(compiler::enableJIT(0)) # each program runs too briefly to be worth compiling
jobs <- read.csv(commandArgs(trailingOnly = TRUE), colClasses = "character")
words <- function(text) strsplit(text, " ")[[1]]

cat("job,course,claims,open,score,tests,size,lots\n")
for (i in seq_len(nrow(jobs))) {
  program <- new.env()
  sys.source(jobs$program[i], program)
  steps <- try(silent = TRUE, {
    program$analyse(jobs$data[i], as.numeric(words(jobs$looks[i])), words(jobs$cutoffs[i]), "2025-01-01")
  })
  if (!is.list(steps)) {
    cat(i, ",", gsub("[,\n\"]", " ", steps), ",,,,,,\n", sep = "")
    next
  }
  # As "look z boundary". Once a graph has passed weights on, there is more than one boundary that could be shown.
  tests <- unlist(lapply(seq_along(steps), function(k) {
    made <- program$tests_made(steps[[k]]$trial, steps[[k]]$look)
    z <- c(made[["z"]], made[["least_Z_of_its_intersections"]])
    passed_on <- length(steps[[k]]$trial[["left"]]) < length(program$design[["hypotheses"]])
    if (!passed_on) paste(k, z, made$boundary)[is.finite(z + made$boundary)]
  }))
  last <- steps[[length(steps)]]
  course <- sapply(steps, function(step) if (is.na(step$trial$ending)) "on" else "over")
  claims <- vapply(last$trial$claims, function(claim) paste(claim$endpoint, sum(2^(claim$groups - 1))), "")
  open <- sapply(steps, function(step) sum(2^(step$trial$open - 1)))
  score <- sprintf("%.12g", program$strata(last$look)[, "U"])
  size <- if (!is.null(last$trial[["reassessed_at"]])) c(last$trial$patients, last$trial[["events"]])
  lots <- any(sapply(steps, function(step) step$trial$drew_lots))
  cat(i, sapply(list(course, sort(claims), open, score, tests, size), paste, collapse = ";"), lots, sep = ",")
  cat("\n")
}
