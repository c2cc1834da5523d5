/* The editor's commands. Its keys, its menus and the shortcuts window all follow from this table.
 */
#pragma once

#include <glib.h>

/* Where the focus must be for a key to work. A row for just the place where it is wins over
 * others. */
typedef enum
{
  MG_KEY_MELODY = 1 << 0,
  MG_KEY_TIER = 1 << 1,    /* where plain keys type the label */
  MG_KEY_CONTROL = 1 << 2, /* such as a button */
  MG_KEY_FIELD = 1 << 3,   /* another text field, or a menu */

  MG_KEY_TIMELINE = MG_KEY_MELODY | MG_KEY_TIER,
  MG_KEY_NOT_TYPING = MG_KEY_MELODY | MG_KEY_CONTROL,
  MG_KEY_NO_FIELD = MG_KEY_TIMELINE | MG_KEY_CONTROL,
  MG_KEY_ALWAYS = MG_KEY_NO_FIELD | MG_KEY_FIELD,
} MgKeyScope;

/* Any string may be NULL. A second key for an action takes a second row. A row without an action
 * is only for the shortcuts window: a key that is handled elsewhere or, with no key, a heading. */
typedef struct
{
  const char *action; /* with its target, as g_action_parse_detailed_name() reads it */
  const char *key;    /* as gtk_accelerator_parse() reads it */
  MgKeyScope scope;
  const char *help;  /* its line in the shortcuts window; neighbours with the same text share one */
  const char *group; /* the group of menu items that it is in, in the order of the table */
  const char *label; /* of its menu item, with a mnemonic */
} MgEditorCommand;

#define MG_MAX_MENU_SECTIONS 8

typedef struct
{
  const char *id;
  const char *label; /* where it is a submenu */

  /* Each lists groups of commands and ids of submenus, joined by spaces. */
  const char *sections[MG_MAX_MENU_SECTIONS];
} MgMenuLayout;

/* Their texts are in English, to be translated where they are shown. */
extern const MgEditorCommand mg_editor_commands[];
extern const gsize mg_n_editor_commands;
extern const MgMenuLayout mg_menu_layouts[];
extern const gsize mg_n_menu_layouts;
