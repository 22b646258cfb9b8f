// Loading this file on demand brings only this part of the library.
export { Gunzip } from 'fflate';
