/** Where the clock of a test stands unless it says otherwise, so that no result depends on the day of the run. */
export const NOW = '2027-01-15T09:00:00Z';

const shift = Date.parse(NOW) - Date.now();

/** Node's flag for a process that a test starts. Its clock has to run, for time-outs, so it is only set to `NOW`. */
export const SET_CLOCK = `--import=data:text/javascript,const{now}=Date;Date.now=()=>now()+${shift}`;
