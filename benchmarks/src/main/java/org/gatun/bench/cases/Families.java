package org.gatun.bench.cases;

import java.util.ArrayList;
import java.util.List;
import org.gatun.bench.Family;

/** Every family, in the order of the report. */
public final class Families {
    private Families() {}

    public static List<Family> all() {
        List<Family> families = new ArrayList<>();
        families.add(new ElementwiseCases());
        families.add(new ReductionCases());
        families.add(new RearrangingCases());
        families.add(new RandomCases());
        families.add(new LearningCases());
        families.add(new FftCases());
        families.add(new SparseCases());
        families.add(new FileCases());
        families.add(new SparkCases());
        families.add(new BlasCases());
        families.add(new LinalgCases());
        return families;
    }
}
