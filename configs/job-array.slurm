#!/bin/bash
# Shares a campaign among the tasks of a Slurm job array, with no MPI:
#
#     sbatch configs/job-array.slurm configs/taylor-green.toml
#
# Submit it again after a time-out, and it finishes only what is missing. The array must run from 0
# without gaps. The last task to end completes the summary and the report.
#SBATCH --array=0-7
#SBATCH --cpus-per-task=4
#SBATCH --time=02:00:00
#SBATCH --signal=B:TERM@60

exec bgk run "$1" --resume \
    --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
    --threads "$SLURM_CPUS_PER_TASK"
