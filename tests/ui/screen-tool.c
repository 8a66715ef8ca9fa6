/* The screen reader for scripts: screen-tool PID wait|click|press|read PATTERN */
#include "tests/ui/desk.h"

int
main (int argc, char **argv)
{
  g_return_val_if_fail (argc == 4, 2);

  Desk desk = { .pid = (int) g_ascii_strtoll (argv[1], NULL, 10) };

  desk_init (3, argv);
  if (g_str_equal (argv[2], "click"))
    desk_click (&desk, argv[3]);
  else if (g_str_equal (argv[2], "press"))
    screen_press (desk.pid, argv[3]);
  else if (g_str_equal (argv[2], "wait"))
    screen_wait_for (desk.pid, argv[3]);
  else
    {
      g_autofree char *lines = screen_read (desk.pid);

      g_print ("%s", lines);
    }
  return 0;
}
