#!/usr/bin/env bash
# Solves a batch as a Slurm job array, one shard a task. paretopack must be on
# the PATH. To cut instances/ into 8 shards, with the results in results/:
#
#   sbatch --array=1-8 solve.sbatch 8 results instances/ --time-limit 10m
#
# If task 3 failed or was cancelled, this finishes it where it stopped:
#
#   sbatch --array=3 solve.sbatch 8 results instances/ --time-limit 10m
#
# To join the shards, and check that nothing is missing:
#
#   cat results/shard-*-of-8.jsonl > results.jsonl
#   paretopack verify instances/ results.jsonl
#
# Flags for sbatch, such as --cpus-per-task, --mem and --time, go before the
# script's name.

#SBATCH --job-name=paretopack
#SBATCH --ntasks=1
#SBATCH --output=paretopack-%A-%a.log
#SBATCH --open-mode=append
set -euo pipefail

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
	echo 'usage: sbatch --array=1-SHARDS solve.sbatch SHARDS RESULT_FOLDER INPUT... [solve flags]' >&2
	exit 2
fi
# The number of shards is an argument, as an array that reruns one task has size 1.
shard=$SLURM_ARRAY_TASK_ID shards=$1 results=$2
shift 2

mkdir -p "$results"
exec paretopack solve --shard "$shard/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
	--json --output "$results/shard-$shard-of-$shards.jsonl" --resume "$@"
