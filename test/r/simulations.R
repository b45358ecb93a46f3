# For each job: the operating characteristics by the job's program.
options(warn = 2, warnPartialMatchDollar = TRUE)
jobs <- read.csv(commandArgs(trailingOnly = TRUE))
invisible(compiler::enableJIT(0)) # each program runs too briefly to be worth compiling

results <- lapply(seq_len(nrow(jobs)), function(i) {
  program <- new.env()
  sys.source(jobs$program[i], program)
  withCallingHandlers(
    cbind(job = i, program$simulate_scenarios(jobs$trials[i], seed = i)),
    error = function(error) message("In ", jobs$label[i], ":")
  )
})
write.csv(do.call(rbind, results), row.names = FALSE, na = "")
