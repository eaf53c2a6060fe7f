# The sums go by Prometheus's job label, so give each Ulam cluster a scrape job of its own.
groups:
  - name: ulam
    rules:
      - alert: UlamJobStalled
        expr: max by (job) (ulam_job_stall_seconds) > 600
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: A running job has had no result for ten minutes.
          description: The live page or 'ulam jobs' shows which, and 'ulam status ID' what holds it up.
      - alert: UlamJobWithoutCoordinator
        expr: sum by (job) (ulam_jobs{state="running"}) > sum by (job) (ulam_jobs_coordinated)
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: An unfinished job runs nowhere.
          description: Mostly no silo has the numerics version that began it. 'ulam status ID' gives the cause.
      - alert: UlamSiloLost
        expr: max by (job) (increase(ulam_silo_losses_total[15m])) > 0
        labels:
          severity: warning
        annotations:
          summary: A silo died without draining.
          description: Its work has moved to the others. Look for a lost node, or a process that was killed for lack of memory.
      - alert: UlamNoSilos
        expr: absent(ulam_silos > 0)
        for: 3m
        labels:
          severity: critical
        annotations:
          summary: No silo reports.
          description: Stored jobs go on as soon as a silo is back.
      - alert: UlamCheckpointsFailing
        expr: sum by (job) (increase(ulam_checkpoint_failures_total[2m])) > 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: Jobs cannot be stored.
          description: Running jobs compute on, but a crash would set them back, and none can end. Check Redis and its disk.
      - alert: UlamBacklog
        expr: sum by (job) (ulam_leases_queued) / sum by (job) (ulam_threads) > 20
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: Over twenty leases wait for each thread.
          description: More than ten jobs have shared the cluster for half an hour. Add silos.
      - alert: UlamQueueNearlyFull
        expr: sum by (job) (ulam_jobs{state="running"}) / min by (job) (ulam_jobs_limit) > 0.8
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: New jobs will soon be refused.
          description: Add silos, cancel jobs, or raise --max-queued.
