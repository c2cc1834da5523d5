#pragma once

/* Takes the language from the environment, and finds the translations. */
void mg_locale_setup (void);
