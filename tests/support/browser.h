/* Headless Chromium, worked through its debugging pipe. */
#pragma once

#include "support/support.h"

typedef struct Browser Browser;

/* As narrow as a phone. Its profile is in the test's folder. If that has a microphone.wav, the
 * microphone hears it once; else there is none. */
Browser *browser_start (void);
void browser_quit (Browser *browser);

/* @address is a URL or a file's path, which may have a query. It waits until the page has loaded.
 */
void browser_open (Browser *browser, const char *address);

/* Runs JavaScript in the page, waits for its promise, and returns the result as a string. */
const char *browser_run (Browser *browser, const char *format, ...) G_GNUC_PRINTF (2, 3);
