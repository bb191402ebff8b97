#!/bin/bash
# Shares a campaign among the tasks of a Slurm job array, with no MPI:
#
#     sbatch configs/job-array.slurm configs/taylor-green.toml
#
# Submit it again after a time-out, and it finishes only what is missing. The array may be any range,
# such as 1-4 or 0-7:2. The last task to end completes the summary and the report.
#SBATCH --array=0-7
#SBATCH --cpus-per-task=4
#SBATCH --time=02:00:00
#SBATCH --signal=B:TERM@60

count=${SLURM_ARRAY_TASK_COUNT:?submit this script with sbatch --array}
first=${SLURM_ARRAY_TASK_MIN:-0}
step=${SLURM_ARRAY_TASK_STEP:-1}
last=${SLURM_ARRAY_TASK_MAX:-$((first + (count - 1) * step))}

# The tasks of a list like 1,3,7 cannot tell which of them is which.
if (((last - first) / step + 1 != count)); then
    echo "error: the array is no range, so cases would be left out; use one like --array=0-$((count - 1))" >&2
    exit 2
fi

exec bgk run "$1" --resume \
    --shard "$(((SLURM_ARRAY_TASK_ID - first) / step))/$count" \
    --threads "${SLURM_CPUS_PER_TASK:-1}"
