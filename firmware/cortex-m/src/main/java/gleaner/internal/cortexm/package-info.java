/** The host of the core and the update protocol on a bare Cortex-M0, for TeaVM to translate. */
package gleaner.internal.cortexm;
