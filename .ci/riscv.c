/* Plans a journey on QEMU's RISC-V board, with no C library. It must end at ARRIVES. */
#include "railway.h"

static startrain_railway railway;
static unsigned char arena[RAILWAY_ARENA_BYTES];
static startrain_leg legs[16];
static startrain_report report;
static startrain_question question = STARTRAIN_QUESTION(&railway, 0, 0, 0);

static int is_right(void) {
    startrain_journey journey;
    return !startrain_railway_open(&railway, railway_image, sizeof railway_image, &report) &&
           !startrain_railway_find(&railway, "Seaholm", &question.from, &report) &&
           !startrain_railway_find(&railway, "High Tarn", &question.to, &report) &&
           !startrain_railway_parse_time(&railway, "2027-03-02T07:30", &question.at, &report) &&
           !startrain_railway_plan(&question, arena, sizeof arena, legs, 16, NULL, 0, &journey,
                                   &report) &&
           journey.leg_count == 3 && legs[2].arrives == ARRIVES;
}

/* The board's test device ends QEMU, with a status of 0 or 1. */
void finish(void) { *(volatile uint32_t *)0x100000 = is_right() ? 0x5555 : 0x13333; }

__attribute__((naked, section(".start"))) void _start(void) {
    __asm__("li sp, 0x80400000; call finish; 1: j 1b");
}
