boundary_of <- function(i, left, trial, look) {
  level <- weights_of(left)[i] * study$alpha
  if (level > 0) boundary_at(i, level, trial, look) else Inf
}

# A hypothesis above its boundary is taken out of the graph, until no more can be.
reject <- function(trial, look) {
  repeat {
    # No boundary lies below that of a single test, which saves most of the integration.
    in_reach <- which(pnorm(-trial$z) < weights_of(trial$left) * study$alpha)
    passing <- Find(function(i) trial$z[i] > boundary_of(i, trial$left, trial, look), setdiff(in_reach, trial$closed))
    if (is.null(passing)) return(trial)
    trial$left <- setdiff(trial$left, passing)
  }
}
