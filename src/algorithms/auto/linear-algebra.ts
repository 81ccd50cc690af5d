/** Replaces the symmetric n × n matrix, of which it reads the lower triangle, by its inverse. False unless it is positive definite. */
export function invert(A: Float64Array, n: number): boolean {
  // Cholesky: A = L·Lᵀ.
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = A[i * n + j];
      for (let k = 0; k < j; k++) sum -= A[i * n + k] * A[j * n + k];
      if (j === i && !(sum > 0 && sum < Infinity)) return false;
      A[i * n + j] = j < i ? sum * A[j * n + j] : 1 / Math.sqrt(sum);
    }
  }
  // The upper triangle becomes U = L⁻ᵀ. The diagonal holds the reciprocals already.
  for (let j = 0; j < n; j++) {
    for (let i = j + 1; i < n; i++) {
      let sum = 0;
      for (let k = j; k < i; k++) sum -= A[i * n + k] * A[j * n + k];
      A[j * n + i] = sum * A[i * n + i];
    }
  }
  // A⁻¹ = U·Uᵀ.
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) {
      let sum = 0;
      for (let k = j; k < n; k++) sum += A[i * n + k] * A[j * n + k];
      A[i * n + j] = A[j * n + i] = sum;
    }
  }
  return true;
}
