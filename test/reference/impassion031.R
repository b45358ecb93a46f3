# IMpassion031 apart from the engine: with the sponsor's unstratified z, and with the stratified one over N - 1.
set.seed(31)
trials <- 400000
stratum <- function(n, effect) list(n = n, c = rbinom(trials, n, 0.456), t = rbinom(trials, n, 0.456 + effect))
p_of <- function(strata, stratified) {
  add <- function(of) Reduce(`+`, lapply(strata, of))
  spread <- function(n, events) events * (2 * n - events) / (2 * n)
  variance <- if (stratified) add(function(s) spread(s$n, s$c + s$t) * 2 * s$n / (2 * s$n - 1))
    else spread(add(function(s) s$n), add(function(s) s$c + s$t))
  pnorm(-add(function(s) s$t - s$c) / sqrt(variance))
}
simes <- function(a, b) pmin(2 * pmin(a, b), pmax(a, b))
w <- sqrt(c(204, 120) / 324)
first <- qnorm(1 - 0.0125)
later <- function(b) integrate(function(z) dnorm(z) * pnorm((w[1] * z - b) / w[2]), -Inf, first)$value - 0.0125
last <- uniroot(later, c(1, 3), tol = 1e-9)$root
passes <- function(p, q) -w[1] * qnorm(p) - w[2] * qnorm(q) > last

for (stratified in c(FALSE, TRUE)) for (effects in list(c(.2, .2), c(.2, .12), c(.2, .04), c(0, 0))) {
  e <- 0.95 * effects
  s1 <- stratum(48, e[1]); n1 <- stratum(54, e[2]); s2 <- stratum(28, e[1]); n2 <- stratum(32, e[2])
  pS <- p_of(list(s1), stratified); pF <- p_of(list(s1, n1), stratified); both <- simes(pS, pF)
  early <- both < 0.0125
  keepS <- !early & (s1$t - s1$c) / 48 >= 0.15
  keepF <- !early & (n1$t - n1$c) / 54 >= 0.10
  qF <- p_of(list(s2, n2), stratified)
  qS <- ifelse(keepF, p_of(list(s2), stratified), p_of(list(stratum(60, e[1])), stratified))
  closed <- passes(both, ifelse(keepS & keepF, simes(qS, qF), ifelse(keepS, qS, qF)))
  claim <- function(p, q, kept) early & p < 0.0125 | kept & closed & (p < 0.0125 | passes(p, q))
  all <- claim(pF, qF, keepF); positives <- claim(pS, qS, keepS)
  cat(stratified, effects, round(colMeans(cbind(all, positives, all | positives, early, !early & !keepS & !keepF)), 4), "\n")
}
