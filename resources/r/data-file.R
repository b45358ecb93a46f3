# ---- Reading a trial's data ------------------------------------------------------------------------------------------
#
# A CSV file in UTF-8 with a row for each patient and endpoint. Times are in days. An outcome that is missing has a date
# and no value, and one that is awaited has neither. Change these names to suit your own file.

columns <- list(
  patient = "USUBJID", subgroup = "STRATUM", arm = "TRT01P", endpoint = "PARAMCD", censored = "CNSR", unit = "AVALU",
  # Of several, the first that the file has:
  entry = c("RANDDTM", "RANDDT"), date = c("ADTM", "ADT"),
  value = if (study$endpoints$main$type == "ordinal") c("AVALC", "AVAL") else "AVAL"
)
arms <- c(control = "Control", treated = "Active")
days_in_month <- 365.25 / 12

# Days since 1970, from 2025-03-31 or 2025-03-31T14:30:00. NA for anything else.
days_of <- function(text) {
  written <- grepl("^\\d{4}-\\d\\d-\\d\\d([T ]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d+)?)?)?$", text, perl = TRUE)
  text[!written] <- NA
  part <- function(from, to) as.numeric(paste0("0", ifelse(written, substring(text, from, to), "")))
  seconds <- 3600 * part(12, 13) + 60 * part(15, 16) + part(18, 99)
  as.numeric(as.Date(substr(text, 1, 10), "%Y-%m-%d")) + seconds / 86400
}

# The place of each text among the names. A file has no line breaks, and may put an apostrophe before a formula.
match_names <- function(text, names) {
  names <- trimws(gsub("[\r\n]+", " ", names))
  ifelse(text %in% names, match(text, names), match(trimws(sub("^'", "", text)), names))
}

column <- function(table, role) {
  name <- intersect(columns[[role]], names(table))[1]
  if (is.na(name)) refuse("The data have no column ", paste(columns[[role]], collapse = " or "), ".")
  trimws(table[[name]])
}

# Reads a column with `convert`, and refuses any text of which that makes NA.
checked <- function(table, role, convert, allowed, may_be_blank = FALSE) {
  text <- column(table, role)
  value <- suppressWarnings(convert(text))
  bad <- which(is.na(value) & !(may_be_blank & text == ""))[1]
  if (!is.na(bad)) {
    name <- intersect(columns[[role]], names(table))[1]
    refuse("Patient ", column(table, "patient")[bad], ": ", name, " is \"", text[bad], "\"; it must be ", allowed, ".")
  }
  value
}

one_of <- function(table, role, names, ...) {
  checked(table, role, function(text) match_names(text, names), paste("one of", toString(names)), ...)
}

number_from <- function(least) {
  function(text) {
    value <- as.numeric(text)
    replace(value, !is.finite(value) | value < least, NA)
  }
}

read_outcomes <- function(table, endpoint, entry) {
  timed <- endpoint$type == "survival"
  date <- checked(table, "date", days_of, "a date such as 2025-03-31", may_be_blank = !timed)
  value <- switch(endpoint$type,
    survival = checked(table, "value", number_from(0), "a time in days"),
    normal = checked(table, "value", number_from(-Inf), "a number", may_be_blank = TRUE),
    binary = one_of(table, "value", c("0", "1"), may_be_blank = TRUE) - 1,
    ordinal = one_of(table, "value", endpoint$categories, may_be_blank = TRUE)
  )
  if (timed && columns$unit %in% names(table)) one_of(table, "unit", c("DAYS", "Days", "days"))
  fault <- function(faulty, what) {
    if (any(faulty)) refuse("Patient ", column(table, "patient")[faulty][1], " has ", what, ".")
  }
  fault(is.na(date) & !is.na(value), "an outcome without a date")
  date[is.na(date)] <- Inf
  fault(date < floor(entry), "an outcome that is dated before entry")
  if (timed) fault(abs(value - (date - entry)) > 2, "a time that is not the days from entry to its date")
  event <- if (timed) one_of(table, "censored", c("0", "1")) == 1 else is.finite(date)
  list(value = value, event = event, date = date)
}

read_patients <- function(file) {
  if (!file.exists(file)) refuse("There is no file ", file, ".")
  lines <- sub("^\ufeff", "", readLines(file, encoding = "UTF-8", warn = FALSE))
  table <- read.csv(text = lines, colClasses = "character", na.strings = character(), check.names = FALSE)
  # The rows of one endpoint, each patient's once.
  rows_of <- function(endpoint) {
    alone <- length(study$endpoints) == 1 && length(unique(table[[columns$endpoint]])) <= 1
    own <- if (alone) table else table[column(table, "endpoint") == endpoint$parameter, ]
    if (nrow(own) == 0) refuse("The data have no row whose ", columns$endpoint, " is ", endpoint$parameter, ".")
    twice <- anyDuplicated(column(own, "patient"))
    if (twice > 0) refuse("Patient ", column(own, "patient")[twice], " is in the data twice.")
    own
  }
  main <- rows_of(study$endpoints$main)
  entry <- checked(main, "entry", days_of, "a date such as 2025-03-31")
  main <- main[order(entry), ]
  patients <- list(
    place = seq_along(entry), entry = sort(entry), treated = one_of(main, "arm", arms) == 2,
    group = if (length(everyone) > 1) one_of(main, "subgroup", study$subgroups) else rep(1L, length(entry))
  )
  for (endpoint in names(study$endpoints)) {
    own <- rows_of(study$endpoints[[endpoint]])
    ids <- list(column(main, "patient"), column(own, "patient"))
    unpaired <- c(setdiff(ids[[1]], ids[[2]]), setdiff(ids[[2]], ids[[1]]))
    if (length(unpaired) > 0) refuse("Patient ", unpaired[1], " needs a row for each endpoint.")
    patients[[endpoint]] <- read_outcomes(own[match(ids[[1]], ids[[2]]), ], study$endpoints[[endpoint]], patients$entry)
  }
  patients
}
