/* Tiers are written here as "NAME START:LABEL START:LABEL…", with | between them. They end at 9 s.
 * A name that starts with a dot is that of a point tier. */
#include "support/support.h"
#include "tiers/merge.h"

static MgTier *
parse_tier (const char *text)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  MgTier *tier = mg_tier_new (words[0], words[0][0] == '.', (MgSpan){ 0, 9 });

  for (char **word = words + 1; *word != NULL; word++)
    {
      double start = g_ascii_strtod (*word, NULL);
      double end = word[1] != NULL ? g_ascii_strtod (word[1], NULL) : 9;

      mg_tier_append (tier, (MgSpan){ start, tier->points ? start : end }, strchr (*word, ':') + 1);
    }
  return tier;
}

static MgTiers *
parse (const char *text)
{
  g_auto (GStrv) parts = g_strsplit (text, "|", -1);
  MgTiers *tiers = mg_tiers_new ((MgSpan){ 0, 9 });

  for (char **part = parts; *part != NULL; part++)
    g_ptr_array_add (tiers->list, parse_tier (*part));
  g_test_queue_destroy ((GDestroyNotify) mg_tiers_unref, tiers);
  return tiers;
}

static void
assert_merge (const char *base, const char *preferred, const char *other, const char *expected,
              guint n_conflicts)
{
  MgTierMerge merge = { .conflict_suffix = "*" };
  g_autoptr (MgTiers) merged =
      mg_tiers_merge (parse (base), parse (preferred), parse (other), &merge);

  assert_same_tiers (merged, parse (expected));
  g_assert_cmpuint (merge.n_conflicts, ==, n_conflicts);
}

static void
changes_to_other_tiers_do_not_conflict (void)
{
  assert_merge ("w 0:a 2:b", "w 0:a 2:B", "w 0:a 2:b|new 0:x", "w 0:a 2:B|new 0:x", 0);
  assert_merge ("w 0:a|x 0:b", "w 0:A|x 0:b", "w 0:a", "w 0:A", 0);
  assert_merge ("w 0:a 2:b", "w 0:A 2:b", "mots 0:a 2:b", "mots 0:A 2:b", 0);
}

static void
changes_to_other_items_do_not_conflict (void)
{
  assert_merge ("w 0:a 2:b 4:c", "w 0:A 2:b 4:c", "w 0:a 2:B 4:c", "w 0:A 2:B 4:c", 0);
  assert_merge ("w 0:a 2:b 4:c", "w 0:a 1:x 2:b 4:c", "w 0:a 2:bc", "w 0:a 1:x 2:bc", 0);
  assert_merge ("w 0:", "w 0: 1:a 2:", "w 0: 5:b 6:", "w 0: 1:a 2: 5:b 6:", 0);
  assert_merge (".t 1:H 3:L", ".t 0.5:x 1:H 3:L", ".t 1:H 4:y", ".t 0.5:x 1:H 4:y", 0);
}

static void
item_can_be_moved_here_and_relabelled_there (void)
{
  assert_merge ("w 0:a 2:b 4:c", "w 0:a 2.5:b 4:c", "w 0:a 2:B 4:c", "w 0:a 2.5:B 4:c", 0);
  assert_merge (".t 1:H 3:L", ".t 1:H 3.5:L", ".t 1:H 3:M", ".t 1:H 3.5:M", 0);
}

static void
conflict_keeps_both_versions (void)
{
  assert_merge ("w 0:a 2:b 4:c", "w 0:a 2:x 4:c", "w 0:a 2:y 4:C", "w 0:a 2:x 4:C|w* 0: 2:y 4:", 1);
  assert_merge ("w 0:a 2:b", "w 0:a 1:b", "w 0:a 3:b", "w 0:a 1:b|w* 0:a 3:b", 1);
  assert_merge ("w 0:a 2:b", "w 0:ab", "w 0:a 2:B", "w 0:ab|w* 0:a 2:B", 1);
  assert_merge ("w 0:", "w 0: 1:a 3:", "w 0: 2:b 4:", "w 0: 1:a 3:|w* 0: 2:b 4:", 1);
  assert_merge ("w 0:a|x 0:b", "w 0:a", "w 0:a|x 0:B", "w 0:a|x 0:B", 1);
}

static void
without_a_base_only_differences_conflict (void)
{
  assert_merge ("", "w 0:a 2:x 4:c", "w 0:a 2:y 4:c", "w 0:a 2:x 4:c|w* 0: 2:y 4:", 1);
}

int
main (int argc, char **argv)
{
  tests_begin (&argc, &argv);
  add_test ("/tier-merge/changes-to-other-tiers-do-not-conflict",
            changes_to_other_tiers_do_not_conflict);
  add_test ("/tier-merge/changes-to-other-items-do-not-conflict",
            changes_to_other_items_do_not_conflict);
  add_test ("/tier-merge/item-can-be-moved-here-and-relabelled-there",
            item_can_be_moved_here_and_relabelled_there);
  add_test ("/tier-merge/conflict-keeps-both-versions", conflict_keeps_both_versions);
  add_test ("/tier-merge/without-a-base-only-differences-conflict",
            without_a_base_only_differences_conflict);
  return g_test_run ();
}
