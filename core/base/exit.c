#include "core/base/exit.h"

#include <stdio.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

void
pp_exit (int status)
{
  fflush (stdout);
#ifdef __SANITIZE_ADDRESS__
  __lsan_do_leak_check (); /* it is an exit handler too */
#endif
  _exit (status);
}
