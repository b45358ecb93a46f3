# ---- The command line ------------------------------------------------------------------------------------------------

# As UTF-8, whatever the locale.
say <- function(lines, to = stdout()) writeLines(enc2utf8(lines), to, useBytes = TRUE)

refuse <- function(...) stop(..., call. = FALSE)

refuse_if_unable <- function() {
  if (length(cannot) > 0) refuse("This program cannot run this design:\n", paste(cannot, collapse = "\n"))
}

print_results <- function(results) {
  # A spreadsheet would run text that starts like a formula, so such text follows an apostrophe.
  name <- gsub("[\r\n]+", " ", results$scenario)
  name <- ifelse(grepl("^'*\\s*[-=+@\uff1d\uff0b\uff0d\uff20]", name), paste0("'", name), name)
  figure <- function(values) ifelse(is.na(values), "", sprintf("%.10g", values))
  quoted <- paste0("\"", gsub("\"", "\"\"", name), "\"")
  say("scenario,measure,value,se")
  if (!is.null(results)) say(paste(quoted, results$measure, figure(results$value), figure(results$se), sep = ","))
}

whole_number <- function(text, what, least) {
  if (!grepl("^[0-9]{1,9}$", text) || as.numeric(text) < least) {
    refuse(what, " is \"", text, "\"; it must be a whole number of at least ", least, ".")
  }
  as.numeric(text)
}

main <- function(words) {
  command <- c(words, "describe")[1]
  if (command == "describe") {
    say(c(rbind(c(protocol, "WHAT THIS PROGRAM DOES NOT DO", cannot, left_out), "")))
  } else if (command == "simulate" && length(words) %in% 2:3) {
    trials <- whole_number(words[2], "The number of trials", 2)
    seed <- whole_number(c(words, "1")[3], "The seed", 0)
    say(left_out, stderr())
    print_results(simulate_scenarios(trials, seed))
  } else if (command == "analyse" && length(words) > 2 && all(grepl("^([0-9]+|start)=", words[-(1:2)]))) {
    given <- setNames(sub("^[^=]*=", "", words[-(1:2)]), sub("=.*", "", words[-(1:2)]))
    cutoffs <- given[names(given) != "start"]
    if (length(cutoffs) == 0) refuse("Give each look so far with its cut-off, as 1=2026-03-31.")
    steps <- analyse(words[2], as.numeric(names(cutoffs)), unname(cutoffs), unname(given["start"]))
    for (step in steps) print_step(step)
  } else {
    refuse("Give one of: describe | simulate TRIALS [SEED] | analyse DATA.csv 1=DATE [2=DATE ...] [start=DATE]")
  }
}

if (sys.nframe() == 0 && !interactive()) main(commandArgs(trailingOnly = TRUE))
