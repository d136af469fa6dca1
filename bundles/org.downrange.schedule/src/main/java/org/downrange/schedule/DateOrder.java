package org.downrange.schedule;

/** What comes first in a date such as 01/02/2027. */
public enum DateOrder {
  UNKNOWN,
  DAY_FIRST,
  MONTH_FIRST
}
