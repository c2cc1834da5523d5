// For checking the pages' scripts: what the checker cannot know.

// Written by core/listening/page.c.
declare const TEST: any;

// A selector finds an element of the kind that it names.
interface Element {
  value: any;
  click(): void;
}
