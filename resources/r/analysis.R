# ---- Analysing a trial -----------------------------------------------------------------------------------------------

# For each intake, the last patient who entered by its limit. Months count from the date `start`.
last_places <- function(patients, start) {
  vapply(design$intakes, function(intake) {
    if (is.finite(intake$month) && is.na(days_of(start))) {
      refuse("Enrolment has a limit in months, so give the date on which it began, as start=2025-01-01.")
    }
    until <- if (is.finite(intake$month)) days_of(start) + intake$month * days_in_month + 1e-5 else Inf
    min(sum(patients$entry <= until), which(cumsum(patients$group %in% intake$groups) >= intake$patients))
  }, 0)
}

# Makes the looks `numbers` at the dates `cutoffs`, each of which takes in all of its day unless it has a time.
# Gives, for each, the look and the trial after its decision.
analyse <- function(file, numbers, cutoffs, start = NA) {
  refuse_if_unable()
  final <- length(design$looks)
  ends <- days_of(cutoffs) + (nchar(cutoffs) == 10)
  if (anyNA(ends)) refuse("A cut-off is \"", cutoffs[is.na(ends)][1], "\"; it must be a date such as 2025-03-31.")
  if (!all(numbers %in% seq_len(final)) || any(diff(numbers) <= 0) || any(diff(ends) < 0)) {
    refuse("The looks are ", toString(numbers), "; they must rise with their dates, from 1 to at most ", final, ".")
  }
  patients <- read_patients(file)
  if (ends[1] <= patients$entry[1]) refuse("Nobody had entered by the cut-off ", cutoffs[1], ".")
  last_place <- last_places(patients, start)
  trial <- start_trial()
  look <- NULL
  steps <- list()
  for (i in seq_along(numbers)) {
    if (!is.na(trial$ending)) refuse("By the protocol, the trial ended at look ", look$number, ", so none can follow.")
    look <- new_look(numbers[i], patients, ends[i], look, FALSE, last_place)
    look$cut_short <- look$last && sum(strata(look)[, "count"]) < design$sizes[final]
    trial$drew_lots <- FALSE
    trial <- decide(trial, look)
    steps[[i]] <- list(look = look, trial = trial, cutoff = cutoffs[i])
  }
  steps
}

print_table <- function(table) {
  cells <- lapply(names(table), function(name) {
    values <- table[[name]]
    text <- c(name, if (is.numeric(values)) sprintf("%.7g", values) else as.character(values))
    paste0(strrep(" ", max(nchar(text, "width")) - nchar(text, "width")), text)
  })
  say(c(do.call(paste, c(cells, sep = "  ")), ""))
}

# The same log-rank score and variance from the package survival, as a check.
by_survdiff <- function(data, endpoint) {
  sapply(everyone, function(j) {
    own <- data.frame(data[[endpoint]], treated = data$treated)[data$group == j, ]
    if (length(unique(own$treated)) < 2 || !any(own$event)) return(c(0, 0))
    test <- try(survival::survdiff(survival::Surv(value, event) ~ treated, own), silent = TRUE)
    if (is.list(test)) c(test$exp[2] - test$obs[2], test$var[2, 2]) else c(NA, NA) # it fails without variance
  })
}

print_subgroups <- function(look, endpoint) {
  s <- strata(look, endpoint)
  table <- list(subgroup = study$subgroups, patients = tabulate(look$data$group, length(everyone)))
  table[[if (is_survival(endpoint)) "events" else "outcomes_due"]] <- s[, "count"]
  table <- c(table, list(U = s[, "U"], V = s[, "V"], z = sapply(everyone, z_of, s)))
  if (is_survival(endpoint)) {
    check <- by_survdiff(look$data, endpoint)
    table <- c(table, list(U_by_survdiff = check[1, ], V_by_survdiff = check[2, ]))
  }
  say(paste0(study$endpoints[[endpoint]]$name, ", on all data so far:"))
  print_table(table)
}

print_step <- function(step) {
  trial <- step$trial
  say(c(paste0("Look ", step$look$number, ", with the cut-off ", step$cutoff), ""))
  for (endpoint in names(study$endpoints)) print_subgroups(step$look, endpoint)
  tests <- tests_made(trial, step$look)
  if (!is.null(tests)) print_table(tests)
  for (claim in trial$claims) {
    say(paste0("Claimed: ", population_name(claim$groups), " (", study$endpoints[[claim$endpoint]]$name, ")"))
  }
  if (isTRUE(trial$reassessed_at == step$look$number)) {
    events <- if (is_survival("main")) paste0(", and ", trial$events, " events in the open subgroups")
    say(paste0("The size is now ", trial$patients, " patients", events, "."))
  }
  if (trial$drew_lots) say("The best estimates tie. This program drew lots; a committee must record its own draw.")
  endings <- c(claim = "end with a claim", futility = "stop for futility", end = "end without a claim")
  decision <- if (is.na(trial$ending)) paste("continue in", population_name(trial$open)) else endings[[trial$ending]]
  say(c(paste0("Decision: ", decision, "."), ""))
}
