/** Whether tables show each figure's Monte Carlo error. One switch serves them all. */
export const errors = $state({ shown: false });
