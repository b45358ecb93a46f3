# ---- The decision: select subgroups at the first look, and test them pooled (Magnusson and Turnbull, 2013) -----------

start_trial <- function() new_trial(looks = c(), weight = c(), stage_z = c())

kept_subgroups <- function(stage) {
  passing <- sapply(everyone, z_of, stage) > design$futility[1]
  if (is.null(design$order)) return(which(passing))
  sort(design$order[seq_len(max(0, which(passing[design$order])))])
}

decide <- function(trial, look) {
  stage <- stage_strata(look)
  first <- is.null(look$before)
  if (first) trial$open <- kept_subgroups(stage)
  if (length(trial$open) == 0) return(end_trial(trial, look))

  trial$looks <- c(trial$looks, look$number)
  trial$weight <- c(trial$weight, look$weight * if (first) sum(design$shares[trial$open]) else 1)
  trial$stage_z <- c(trial$stage_z, z_of(trial$open, stage))
  trial$z <- sum(sqrt(trial$weight) * trial$stage_z) / sqrt(sum(trial$weight))
  course <- Find(function(course) identical(as.numeric(trial$looks), course$looks), design$efficacy_after)
  if (is.null(course)) refuse("The protocol has no boundary after the looks ", toString(trial$looks), ".")
  trial$boundary <- course$boundary

  if (trial$z > trial$boundary) return(end_trial(claim(trial, trial$open), look))
  if (look$last || (!first && trial$z < design$futility[look$number])) end_trial(trial, look) else trial
}

tests_made <- function(trial, look) {
  if (length(trial$open) == 0) return(NULL)
  list(
    population = population_name(trial$open), stage_z = tail(trial$stage_z, 1), z = trial$z, boundary = trial$boundary
  )
}
