#include "tests/instruments/links/unprivileged.h"

#include <linux/capability.h>
#include <sys/syscall.h>
#include <unistd.h>

/* Capabilities belong to a thread, so the test's own keeps them. */
static gpointer
give_up_capabilities_and_diagnose (gpointer instrument)
{
  struct __user_cap_header_struct header = { _LINUX_CAPABILITY_VERSION_3, 0 };
  struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = { 0 };

  syscall (SYS_capset, &header, none);
  return pp_diagnose (instrument, NULL);
}

PpFinding *
diagnose_unprivileged (PpInstrument *instrument)
{
  return g_thread_join (g_thread_new ("unprivileged", give_up_capabilities_and_diagnose, instrument));
}
