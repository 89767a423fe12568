/* The statics with #[unsafe(link_section = ".external")] go to the region EXTERNAL of memory.x.
   NOLOAD keeps them out of flash, so nothing gives them their first values. */
SECTIONS {
  .external (NOLOAD) : { *(.external) } > EXTERNAL
}
