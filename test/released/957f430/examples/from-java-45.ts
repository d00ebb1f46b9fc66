import * as Arrays from 'perennial-collections/arrays';

Arrays.sort([10, 9, 1, 0], undefined, 0, 3); // => [ 1, 9, 10, 0 ]
Arrays.copyOf(Int32Array.of(1, 2), 3); // => Int32Array(3) [ 1, 2, 0 ]
Arrays.deepToString([[1], ['x']]); // => '[[1], [x]]'
