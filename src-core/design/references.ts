export const REFERENCES = {
  curth:
    'Curth A, Hüyük A, van der Schaar M. Adaptive identification of populations with treatment benefit in clinical trials: machine learning challenges and solutions. ICML 2023.',
  kaufmann:
    'Kaufmann E, Cappé O, Garivier A. On the complexity of best-arm identification in multi-armed bandit models. Journal of Machine Learning Research 2016; 17(1).',
  howard:
    'Howard SR, Ramdas A, McAuliffe J, Sekhon J. Time-uniform, nonparametric, nonasymptotic confidence sequences. Annals of Statistics 2021; 49(2).',
  holm: 'Holm S. A simple sequentially rejective multiple test procedure. Scandinavian Journal of Statistics 1979; 6(2).',
  magnusson:
    'Magnusson BP, Turnbull BW. Group sequential enrichment design incorporating subgroup selection. Statistics in Medicine 2013; 32.',
  lanDeMets: 'Lan KKG, DeMets DL. Discrete sequential boundaries for clinical trials. Biometrika 1983; 70(3).',
  lehmacher:
    'Lehmacher W, Wassmer G. Adaptive sample size calculations in group sequential trials. Biometrics 1999; 55(4).',
  marcus:
    'Marcus R, Peritz E, Gabriel KR. On closed testing procedures with special reference to ordered analysis of variance. Biometrika 1976; 63(3).',
  bretz:
    'Bretz F, Maurer W, Brannath W, Posch M. A graphical approach to sequentially rejective multiple test procedures. Statistics in Medicine 2009; 28(4).',
  maurerBretz:
    'Maurer W, Bretz F. Multiple testing in group sequential trials using graphical approaches. Statistics in Biopharmaceutical Research 2013; 5(4).',
  anderson:
    'Anderson KM, Guo Z, Zhao J, Sun LZ. A unified framework for weighted parametric group sequential design. Biometrical Journal 2022; 64(7).',
} as const;
