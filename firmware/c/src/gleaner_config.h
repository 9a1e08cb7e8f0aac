#ifndef GLEANER_SHARING
/* 1 adds gleaner_claim, and lets gleaner_open take the table of a node that shares its channel. */
#define GLEANER_SHARING 0
#endif
