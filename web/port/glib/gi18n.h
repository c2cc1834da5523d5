/* The page holds the translations of all that it shows. */
#pragma once

#define _(text) (text)
#define N_(text) (text)
#define C_(context, text) (text)
#define NC_(context, text) (text)
#define g_dpgettext2(domain, context, text) (text)
