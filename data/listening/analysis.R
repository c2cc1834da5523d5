# Fits a mixed model, with listeners and stimuli as random effects, to the answers of a Melograph
# listening test. It needs the package lme4.
#
#   Rscript analysis.R              reads answers/*.csv beside this script
#   Rscript analysis.R FILE.csv...  reads those files
#
# In RStudio, make this folder the working directory first. Melograph never replaces this script,
# so change it as your study needs.
library(lme4)

files <- commandArgs(trailingOnly = TRUE)
if (length(files) == 0) {
  script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
  folder <- if (length(script) == 1) dirname(gsub("~+~", " ", script, fixed = TRUE)) else "."
  files <- list.files(file.path(folder, "answers"), "[.]csv$", full.names = TRUE)
}
if (length(files) == 0) stop("There are no answers yet.")

read_answers <- function(file) {
  read.csv(file, colClasses = "character", na.strings = character(0), encoding = "UTF-8")
}
tables <- lapply(files[!duplicated(tools::md5sum(files))], read_answers)
columns <- Reduce(intersect, lapply(tables, names))
answers <- do.call(rbind, lapply(tables, function(table) table[columns]))

# The columns tell the task.
response <- intersect(c("score", "rank", "chosen", "first_preferred", "correct", "answer"), columns)[1]
condition <- intersect(c("version", "pair", "step"), columns)[1]

failed <- unique(answers$listener[answers$check %in% c("0", "0.0", "FALSE")])
if (length(failed) > 0) cat("These listeners failed a check, and still count:", toString(failed), "\n")

# Leave out duplicates, the practice, the catch trials and blanks. To exclude a listener, do it here.
if ("trial" %in% columns) answers <- unique(answers)
if ("practice" %in% columns) answers <- answers[!answers$practice %in% c("1", "1.0", "TRUE"), ]
answers <- answers[!answers[[response]] %in% c("", "NA"), ]

cat("Rows that count, by listener:\n")
print(c(table(answers$listener)))

steps <- suppressWarnings(as.numeric(answers[[condition]]))
is_continuum <- condition == "step" && !anyNA(steps)
answers$condition <- if (is_continuum) steps - mean(range(steps)) else factor(answers[[condition]])
if (response == "answer") {
  # The answer that the last step gets most often, against all others.
  last <- answers$answer[as.numeric(answers$condition) == max(as.numeric(answers$condition))]
  modelled <- names(which.max(table(last)))
  cat("The model is of the answer:", modelled, "\n")
  answers$y <- as.numeric(answers$answer == modelled)
} else {
  answers$y <- as.numeric(sub("^TRUE$", "1", sub("^FALSE$", "0", answers[[response]])))
}

# Listeners and stimuli each get an intercept, and an effect of the condition where they meet each
# condition more than once. A choice or a rank has the same mean for everyone, so no intercept.
varies <- length(unique(answers$condition)) > 1
random_effects <- function(group) {
  if (length(unique(answers[[group]])) < 2) return(NULL)
  repeated <- varies && anyDuplicated(answers[c(group, "condition")]) > 0
  c(if (!response %in% c("chosen", "rank")) sprintf("(1 | %s)", group),
    if (repeated) sprintf(if (is_continuum) "(0 + condition | %s)" else "(1 | %s:condition)", group))
}
random <- c(random_effects("listener"), random_effects("stimulus"))
if (length(unique(answers$listener)) < 2) stop("A mixed model needs two listeners or more.")
if (length(random) == 0) stop("A mixed model needs more than one trial for each listener.")

fit <- function(fixed) {
  formula <- reformulate(c(fixed, random), "y")
  if (response %in% c("score", "rank")) lmer(formula, answers, REML = FALSE)
  else glmer(formula, answers, family = binomial)
}
model <- fit(if (varies) "condition" else "1")
print(summary(model), correlation = FALSE)

if (varies) {
  cat("\nLikelihood-ratio test of the condition:\n")
  without <- fit("1")
  print(anova(without, model))
}
if (is_continuum && varies) {
  effects <- fixef(model)
  cat(sprintf("\nBoundary: step %.2f. Slope: %.2f logits a step.\n",
              mean(range(steps)) - effects[[1]] / effects[[2]], effects[[2]]))
}
