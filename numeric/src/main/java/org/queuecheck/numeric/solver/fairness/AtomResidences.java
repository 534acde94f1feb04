package org.queuecheck.numeric.solver.fairness;

import org.queuecheck.model.size.Atoms;
import org.queuecheck.numeric.solver.quadrature.MomentTable;
import org.queuecheck.numeric.solver.soap.SlowdownProfile;

/** SRPT's residence for all the sizes of a law of atoms alone, as one running sum for each load. */
final class AtomResidences {
    private final MomentTable table;
    private final Atoms atoms;

    /** The integral of rest / (idle + load rest) up to each atom, at the load last asked about. */
    private final double[] integrals;

    private double lastLoad = Double.NaN;
    private double lastIdle = Double.NaN;

    AtomResidences(MomentTable table) {
        this.table = table;
        atoms = table.law.atoms();
        integrals = new double[atoms.count()];
    }

    /** A profile that has its residence, and no wait as yet. */
    SlowdownProfile profile(int atom) {
        return new SlowdownProfile(atoms.value(atom)) {
            @Override
            public double saved(double load, double idle) {
                if (load != lastLoad || idle != lastIdle) {
                    integrate(load, idle);
                }
                return integrals[atom] / size / idle;
            }
        };
    }

    /** While the size that remains lies between two atoms, only the lower one and those below it go first. */
    private void integrate(double load, double idle) {
        double sum = 0;
        for (int i = 0; i < integrals.length; i++) {
            double rest = table.splitAfterAtoms(i).upper().work() / table.mean;
            sum += (atoms.value(i) - (i == 0 ? 0 : atoms.value(i - 1))) * rest / (idle + load * rest);
            integrals[i] = sum;
        }
        lastLoad = load;
        lastIdle = idle;
    }
}
