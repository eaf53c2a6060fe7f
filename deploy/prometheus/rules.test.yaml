# Run with: promtool test rules rules.test.yaml
rule_files:
  - rules.yaml
tests:
  - interval: 1m
    input_series:
      - series: ulam_job_stall_seconds{job="ulam", instance="a"}
        values: 0+60x20
      - series: ulam_job_stall_seconds{job="ulam", instance="b"}
        values: 0x20
    alert_rule_test:
      - { alertname: UlamJobStalled, eval_time: 9m }
      - alertname: UlamJobStalled
        eval_time: 13m
        exp_alerts:
          - exp_labels: { job: ulam, severity: warning }
            exp_annotations:
              summary: A running job has had no result for ten minutes.
              description: The live page or 'ulam jobs' shows which, and 'ulam status ID' what holds it up.
  - interval: 1m
    input_series:
      - series: ulam_jobs{job="ulam", instance="a", state="running"}
        values: 2x40
      - series: ulam_jobs_coordinated{job="ulam", instance="a"}
        values: 1x40
      - series: ulam_jobs_coordinated{job="ulam", instance="b"}
        values: 1x15 0x25
    alert_rule_test:
      - { alertname: UlamJobWithoutCoordinator, eval_time: 15m }
      - { alertname: UlamJobWithoutCoordinator, eval_time: 20m }
      - alertname: UlamJobWithoutCoordinator
        eval_time: 30m
        exp_alerts:
          - exp_labels: { job: ulam, severity: warning }
            exp_annotations:
              summary: An unfinished job runs nowhere.
              description: Mostly no silo has the numerics version that began it. 'ulam status ID' gives the cause.
  - interval: 1m
    input_series:
      - series: ulam_silo_losses_total{job="ulam", instance="a"}
        values: 0x10 1x30
    alert_rule_test:
      - { alertname: UlamSiloLost, eval_time: 9m }
      - { alertname: UlamSiloLost, eval_time: 35m }
      - alertname: UlamSiloLost
        eval_time: 12m
        exp_alerts:
          - exp_labels: { job: ulam, severity: warning }
            exp_annotations:
              summary: A silo died without draining.
              description: Its work has moved to the others. Look for a lost node, or a process that was killed for lack of memory.
  - interval: 1m
    input_series:
      - series: ulam_silos{job="ulam", instance="a"}
        values: 1x5 stale
    alert_rule_test:
      - { alertname: UlamNoSilos, eval_time: 4m }
      - { alertname: UlamNoSilos, eval_time: 7m }
      - alertname: UlamNoSilos
        eval_time: 10m
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: No silo reports.
              description: Stored jobs go on as soon as a silo is back.
  - interval: 1m
    input_series:
      - series: ulam_checkpoint_failures_total{job="ulam", instance="a"}
        values: 0x2 1x10 2+30x10
    alert_rule_test:
      - { alertname: UlamCheckpointsFailing, eval_time: 9m }
      - alertname: UlamCheckpointsFailing
        eval_time: 21m
        exp_alerts:
          - exp_labels: { job: ulam, severity: critical }
            exp_annotations:
              summary: Jobs cannot be stored.
              description: Running jobs compute on, but a crash would set them back, and none can end. Check Redis and its disk.
  - interval: 1m
    input_series:
      - series: ulam_leases_queued{job="ulam", instance="a"}
        values: 8x10 100x50
      - series: ulam_threads{job="ulam", instance="a", state="busy"}
        values: 4x60
      - series: ulam_threads{job="ulam", instance="a", state="idle"}
        values: 0x60
    alert_rule_test:
      - { alertname: UlamBacklog, eval_time: 10m }
      - { alertname: UlamBacklog, eval_time: 35m }
      - alertname: UlamBacklog
        eval_time: 45m
        exp_alerts:
          - exp_labels: { job: ulam, severity: warning }
            exp_annotations:
              summary: Over twenty leases wait for each thread.
              description: More than ten jobs have shared the cluster for half an hour. Add silos.
  - interval: 1m
    input_series:
      - series: ulam_jobs{job="ulam", instance="a", state="running"}
        values: 100x10 900x10
      - series: ulam_jobs{job="ulam", instance="a", state="completed"}
        values: 1000x20
      - series: ulam_jobs_limit{job="ulam", instance="a"}
        values: 1000x20
    alert_rule_test:
      - { alertname: UlamQueueNearlyFull, eval_time: 10m }
      - alertname: UlamQueueNearlyFull
        eval_time: 18m
        exp_alerts:
          - exp_labels: { job: ulam, severity: warning }
            exp_annotations:
              summary: New jobs will soon be refused.
              description: Add silos, cancel jobs, or raise --max-queued.
