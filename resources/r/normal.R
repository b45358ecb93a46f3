# ---- A normal outcome ------------------------------------------------------------------------------------------------

endpoint_types$normal <- list(
  compare = function(value, treated, event, endpoint) {
    n <- length(value)
    if (n < 3) return(c(U = 0, V = 0, h = 0))
    h <- sum(treated) / n * sum(!treated)
    means <- c(mean(value[!treated]), mean(value[treated]))
    pooled <- sum((value - means[1 + treated])^2) / (n - 2)
    c(U = h * endpoint$sign * (means[2] - means[1]), V = h * pooled, h = h, df = n - 2)
  },
  draw = function(group, treated, truth, endpoint) {
    sd <- ifelse(treated, truth$treated_sd[group], truth$sd[group])
    rnorm(length(group), truth$control[group] + treated * truth$effects[group], sd)
  },
  benefit = function(truth, origins, endpoint) origins %*% (endpoint$sign * truth$effects)
)
