#!/usr/bin/env bash
# Runs a command beside a one-node Slurm. Both live in namespaces of their own, whose only network is the
# loopback, so the daemons can be reached by nothing else and end with the command.
# usage: with-slurm.sh COMMAND...      Exit status 77 means that Slurm cannot run here.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin
isolate=(unshare --net --uts --pid --fork --kill-child --mount-proc)

if [ -z "${WEFT_SLURM_STATE:-}" ]; then
    type slurmctld slurmd srun ip >/dev/null || exit 77
    "${isolate[@]}" true || exit 77
    WEFT_SLURM_STATE=$PWD/slurm exec "${isolate[@]}" "$0" "$@"
fi

ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, which finds nothing while 127.0.0.1 is the only address.
ip address add 127.0.0.2/8 dev lo
hostname localhost
mkdir -p "$WEFT_SLURM_STATE"
export SLURM_CONF=$WEFT_SLURM_STATE/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
JobCompType=jobcomp/filetxt
JobCompLoc=$WEFT_SLURM_STATE/jobs.txt
StateSaveLocation=$WEFT_SLURM_STATE
SlurmdSpoolDir=$WEFT_SLURM_STATE
SlurmctldPidFile=$WEFT_SLURM_STATE/slurmctld.pid
SlurmdPidFile=$WEFT_SLURM_STATE/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=16384
PartitionName=test Nodes=localhost Default=YES
END
slurmctld -D >"$WEFT_SLURM_STATE/slurmctld.log" 2>&1 &
slurmd -D >"$WEFT_SLURM_STATE/slurmd.log" 2>&1 &
for _ in $(seq 100); do
    if [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; then
        "$@"
        exit
    fi
    kill -0 %1 %2 || break
    sleep 0.3
done
tail "$WEFT_SLURM_STATE"/*.log >&2
exit 1
