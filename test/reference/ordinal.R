# The figures in test/core/ordinal.test.ts: Rscript test/reference/ordinal.R
# Satisfaction by contact with other residents, within four types of housing (Madsen, 1976; `housing` in MASS).
library(MASS)
options(digits = 12)
d <- housing[rep(seq_len(nrow(housing)), housing$Freq), ]
d$y <- as.integer(d$Sat)
d$treated <- d$Cont == "High"
print(ftable(xtabs(~ Type + Cont + Sat, d)))

# A stratified linear score with its permutation variance.
z <- function(scores) {
  parts <- sapply(split(d, d$Type), function(s) {
    x <- scores(s$y)
    c(sum(x[s$treated] - mean(x)), sum(s$treated) * sum(!s$treated) / nrow(s) * var(x))
  })
  sum(parts[1, ]) / sqrt(sum(parts[2, ]))
}
cat("van Elteren", z(function(y) rank(y) / (length(y) + 1)), "\n")
cat("utilities", z(function(y) c(0, 0.7, 1)[y]), "\n")
for (s in split(d, d$Type)) {
  p <- wilcox.test(s$y[s$treated], s$y[!s$treated], alternative = "greater", exact = FALSE, correct = FALSE)$p.value
  fit <- coef(summary(polr(Sat ~ treated, s, Hess = TRUE)))
  cat("Wilcoxon", qnorm(p, lower.tail = FALSE), "log odds ratio", fit[1, 1], "standard error", fit[1, 2], "\n")
}
