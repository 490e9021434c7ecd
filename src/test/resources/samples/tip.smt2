; café… “quoted”
(declare-datatype Nat ((Z) (S (p Nat))))
(define-fun-rec id ((x Nat)) Nat
  (match x ((Z Z) ((S y) (S (id y))))))
(prove (forall ((x Nat)) (= (id x) x)))
