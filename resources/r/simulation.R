# ---- Simulation: the operating characteristics -----------------------------------------------------------------------

# Adds what follows from a scenario. A subgroup is the patients whom the assay, if there is one, puts in it.
with_truth <- function(scenario) {
  assay <- if (is.null(scenario$assay)) diag(length(everyone)) else scenario$assay
  joint <- t(assay * scenario$prevalence / sum(scenario$prevalence))
  scenario$met <- rowSums(joint)
  scenario$origins <- joint / scenario$met
  for (endpoint in names(study$endpoints)) {
    described <- study$endpoints[[endpoint]]
    benefit <- endpoint_types[[described$type]]$benefit(scenario[[endpoint]], scenario$origins, described)
    scenario[[endpoint]]$benefit <- drop(benefit)
  }
  scenario
}

# Whether the population has no benefit on average. Where benefit meets harm, survival counts subgroups by their events.
is_false <- function(claim, scenario, look) {
  benefit <- scenario[[claim$endpoint]]$benefit[claim$groups]
  weight <- scenario$met[claim$groups]
  if (is_survival(claim$endpoint) && any(benefit > instant) && any(benefit < -instant)) {
    weight <- strata(look, claim$endpoint, claim$intake)[claim$groups, "V"]
  }
  sum(weight * benefit) <= instant * sum(weight * abs(benefit)) + tie
}

# Whether the hazard ratio of the main endpoint is estimated above 1, in the patients of its own test if it has one.
suggests_harm <- function(claim, look) {
  own <- Find(function(one) one$endpoint == "main" && setequal(one$groups, claim$groups), design$hypotheses)
  sum(strata(look, "main", sum(own$intake))[claim$groups, "U"]) < 0
}

measures_of <- function(trial, look, site) {
  scenario <- site$scenario
  on_main <- vapply(trial$claims, function(claim) claim$endpoint == "main", TRUE)
  false <- vapply(trial$claims, is_false, TRUE, scenario, look)
  covered <- function(claims) everyone %in% unlist(lapply(claims, `[[`, "groups"))
  claimed <- covered(trial$claims[on_main])
  truly <- covered(trial$claims[on_main & !false])
  good <- scenario$main$benefit > tie
  target <- everyone %in% scenario$target
  enrolled <- enrolled_by_now(site)
  line <- site$line
  calendar <- !is.null(site$conduct$accrual)
  c(
    success = length(trial$claims) > 0,
    familywiseError = any(false),
    patients = sum(enrolled),
    selectedSubgroups = sum(claimed),
    goodSubgroupsMissed = sum(good & !claimed),
    claimedWithoutBenefit = sum(claimed & !good),
    treatedWithoutBenefit = sum(enrolled & line$treated & !good[line$group]),
    durationMonths = if (calendar) site$now else NA,
    patientsScreened = if (calendar) max(0, line$screened[enrolled]) else NA,
    patientsPending = if (calendar) sum(enrolled & line$main$date + reporting_lag(site) > site$now + instant) else NA,
    events = known_in(look, everyone),
    trueClaim = any(truly),
    reach = sum(scenario$met[truly & target]) / sum(scenario$met[target]),
    exactClaim = if (any(target)) all(claimed == target) else NA,
    rideAlong = sum(scenario$met[claimed & !target]),
    mainClaim = any(on_main),
    earlyClaim = any(!on_main),
    claimDespiteHarm = any(vapply(trial$claims[!on_main], suggests_harm, TRUE, look))
  )
}

simulate_trial <- function(scenario) {
  site <- new_site(scenario)
  trial <- start_trial()
  look <- NULL
  while (is.na(trial$ending)) {
    look <- next_look(site, trial, look)
    trial <- decide(trial, look)
  }
  measures_of(trial, look, site)[study$measures]
}

# A row for each scenario and measure: its mean over so many trials, and the Monte Carlo standard error.
simulate_scenarios <- function(trials, seed = 1) {
  refuse_if_unable()
  set.seed(seed)
  do.call(rbind, lapply(scenarios, function(scenario) {
    scenario <- with_truth(scenario)
    values <- vapply(seq_len(trials), function(trial) simulate_trial(scenario), numeric(length(study$measures)))
    data.frame(
      scenario = scenario$name, measure = study$measures, value = rowMeans(values),
      se = apply(values, 1, sd) / sqrt(trials), row.names = NULL, stringsAsFactors = FALSE
    )
  }))
}
