-- Runs that did not converge, how close they came, and one of them to replay.
-- A run that tune cut short has a work_cap, and is no failure.
SELECT solver, status, count(*) AS runs, min(gradient_norm) AS least_gradient_norm, min(run_id) AS example
FROM runs
WHERE status <> 'converged' AND work_cap IS NULL
GROUP BY solver, status
ORDER BY runs DESC, solver, status
