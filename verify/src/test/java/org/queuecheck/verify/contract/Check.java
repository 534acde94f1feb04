package org.queuecheck.verify.contract;

/** Whether an answer passed, and the words that follow "but" if it did not. */
record Check(boolean holds, String otherwise) {}
