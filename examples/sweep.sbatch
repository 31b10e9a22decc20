#!/usr/bin/env bash
#SBATCH --job-name=slipwalk
#SBATCH --array=0-15
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
#SBATCH --requeue
#
# Runs a sweep as a Slurm job array, one shard for each task. The first argument is a folder that all nodes share,
# and the rest go to "slipwalk sweep". Options given to sbatch replace those above.
#
#   sbatch --array=0-63 sweep.sbatch shards rough.toml --seeds 10000 --vary terrain.noise=0:0.2:11
#   slipwalk merge shards/* --out results        # once the array has ended
#
# If tasks were killed or ran out of time, submit the same line again: each shard goes on where it stopped.
# Set SLIPWALK to the tool's path if it is not on the nodes' PATH.
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=0-LAST sweep.sbatch FOLDER SCENARIO [OPTION]..." >&2
  exit 2
fi
if ((SLURM_ARRAY_TASK_MAX + 1 != SLURM_ARRAY_TASK_COUNT)); then
  echo "The array must run from 0 with no gaps, because its size is the number of shards." >&2
  exit 2
fi

exec "${SLIPWALK:-slipwalk}" sweep "${@:2}" --no-report --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --out "$1/$SLURM_ARRAY_TASK_ID"
